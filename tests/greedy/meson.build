suites += {
  'greedy-build': files('test_build.c'),
  'greedy-certificates': files('bench.c', 'test_certificates.c'),
  'greedy-parts': files('bench.c', 'test_parts.c'),
  'greedy-verify': files('test_verify.c'),
}
