suites += {
  'cuts-builds': files('test_builds.c'),
  'cuts-edge-set': files('test_edge_set.c'),
  'cuts-rules': files('lines.c', 'test_rules.c'),
  'cuts-sspd': files('lines.c', 'test_sspd.c'),
}
