coverage_sources = files('coverage.c')

suites += {
  'separator-cells': files('scene.c', 'test_cells.c'),
  'separator-coverage': files('scene.c', 'test_coverage.c') + coverage_sources,
  'separator-cutting': files('scene.c', 'test_cutting.c'),
  'separator-planar': files('scene.c', 'test_planar.c'),
  'separator-projection': files('scene.c', 'test_projection.c') + coverage_sources,
  'separator-terrain': files('test_terrain.c') + coverage_sources,
  'separator-terrain-ties': files('test_terrain_ties.c') + coverage_sources,
}
