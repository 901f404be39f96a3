"""Detection without a database, for `featreview.detect` and the command of that name.

Every process imports `interface` and `results`, so they import the rest only when it is called.
"""
