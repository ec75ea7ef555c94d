"""References, words, trees and overrides: plain data, no I/O."""
