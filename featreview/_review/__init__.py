"""Judging: the queue, rounds, verdicts and rulings."""
