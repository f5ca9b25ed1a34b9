# Only a build by tests/fuzz/run links these. Any other compiles them, so that they do not rot.
foreach name : ['acq', 'audio-length', 'edf', 'media', 'serial', 'text', 'xml-rpc']
  build_target(f'fuzz-@name@', f'fuzz-@name@.c', 'fuzz.c',
    target_type: get_option('fuzzers') ? 'executable' : 'static_library',
    dependencies: core_dep,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
