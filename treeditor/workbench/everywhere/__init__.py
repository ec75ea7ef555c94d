"""Fixing a construction everywhere: one correction becomes a query and a change to make to each match."""

from treeditor.workbench.everywhere.patterns import Pattern, corrected_nodes, pattern_of
from treeditor.workbench.everywhere.proposals import Offer, Proposal, narrowest_offer, offer, plan, preview

__all__ = [
    "Offer",
    "Pattern",
    "Proposal",
    "corrected_nodes",
    "narrowest_offer",
    "offer",
    "pattern_of",
    "plan",
    "preview",
]
