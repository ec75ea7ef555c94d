"""Biblical Aramaic, which has no gold trees: each construction is treated as the gold treats its Hebrew counterpart."""
