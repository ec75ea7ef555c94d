"""Finding the boundaries inside written words (Zeldes 2018): a decision for each letter, by boosted trees."""
