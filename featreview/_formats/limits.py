"""How much input is accepted. Past a limit comes a quick refusal that states it."""

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 200 * MEGABYTE
MAX_SPECIFICATION_BYTES = 5 * MEGABYTE
#: A workbook may unpack to this many times its own size ...
MAX_PACKING_RATIO = 100
#: ... but always to this much, and never to more than the next.
MIN_UNPACKED_BYTES = 20 * MEGABYTE
MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_GUNZIPPED_BYTES = 250 * MEGABYTE
MAX_SHEETS = 200
#: That hold something, in all sheets together.
MAX_ROWS = 500_000
#: In a text file, empty ones too: a spreadsheet may export a million.
MAX_LINES = 2_200_000
MAX_COLUMNS = 500
#: In all rows together. A workbook can repeat one cell for free, so its size bounds neither.
MAX_CELLS = 20_000_000
MAX_CHARACTERS = MAX_FILE_BYTES
#: In characters, like the next.
MAX_CELL_LENGTH = 10_000
#: Of a role, feature or value.
MAX_NAME_LENGTH = 100
#: Of one feature. Its expression graph has an arc for every two of them.
MAX_VALUES = 200
#: Different combinations of role, feature and value in one corpus.
MAX_ASSIGNMENTS = 20_000
#: Roles within roles.
MAX_NESTING = 64
#: Errors listed for one file, and as many warnings. The rest are counted.
MAX_PROBLEMS = 100
#: Reading stops at this many errors.
MAX_ERRORS = 10_000
