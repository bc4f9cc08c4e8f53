sources += files(
  'band.c',
  'cells.c',
  'cutting.c',
  'dual.c',
  'graph.c',
  'parts.c',
  'planar.c',
  'roots.c',
  'separator.c',
  'sides.c',
)
