sources += files(
  'border.c',
  'fence.c',
  'hunt.c',
  'roots.c',
  'separator.c',
)
