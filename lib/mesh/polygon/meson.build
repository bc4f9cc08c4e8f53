sources += files(
  'arrays.c',
  'border.c',
  'constrain.c',
  'delaunay.c',
  'geojson.c',
  'overlay.c',
  'polygon.c',
  'rings.c',
  'scanner.c',
  'triangulate.c',
  'wkb.c',
  'wkt.c',
)
