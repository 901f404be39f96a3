"""Runs of the engine, and the pairings that they propose."""
