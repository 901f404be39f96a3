"""What was found and judged: the sketch, tallies, agreement, lexicon and downloads."""
