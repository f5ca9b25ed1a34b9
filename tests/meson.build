test_dep = declare_dependency(
  link_with: static_library('test-helpers', 'files.c', 'helpers.c', 'program.c', 'stand-ins.c',
    dependencies: [core_dep, json_dep],
  ),
  dependencies: [core_dep, json_dep],
)

window_dep = declare_dependency(
  link_with: static_library('test-driver', 'driver.c', dependencies: [test_dep, gui_deps]),
  dependencies: [test_dep, app_dep],
)

test_env = {
  'AUSCULT_CLI': cli.full_path(),
  'AUSCULT_PYTHON': meson.project_source_root() / '_build/test-venv/bin/python',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'leaks.supp:print_suppressions=0',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

private_desktop = find_program('private-desktop')

# `desktop` gives a test a screen and a virtual microphone, and `window` links the application too.
tests = {
  'acq': {},
  'analyser': {},
  'audio-files': {},
  'biopac': {},
  'birth-date': {},
  'cli-files': {},
  'cli-library': {},
  'corrections': {},
  'dsp': {},
  'export': {},
  'import': {},
  'learned': {},
  'library': {},
  'network': {},
  'ratio-table': {},
  'recorder': {},
  'report': {},
  'scores': {},
  'serial': {},
  # ALSA unloads a plugin that leaks. Only a whole stack trace shows that the leak is ALSA's.
  'sound-card': {'desktop': true, 'asan': 'fast_unwind_on_malloc=0'},
  'text-files': {},
  'window-examination': {'desktop': true, 'window': true},
  'window-correcting': {'desktop': true, 'window': true},
  'window-inputs': {'desktop': true, 'window': true},
  'window-patients': {'desktop': true, 'window': true},
  'window-recording': {'desktop': true, 'window': true},
}

benchmarks = {
  'analyze': {},
  'files': {},
  'live': {'desktop': true},
  'scale': {'desktop': true, 'window': true},
}

foreach kind, table : {'test': tests, 'bench': benchmarks}
  foreach name, options : table
    window = options.get('window', false)
    program = executable(f'@kind@-@name@', f'@kind@-@name@.c',
      dependencies: window ? window_dep : test_dep,
      build_by_default: false,
    )
    command = options.get('desktop', false) ? private_desktop : program
    settings = {
      'args': options.get('desktop', false) ? [program] : [],
      'depends': [cli, schemas, translations[0]],
      # GTK keeps its caches to the end. The window tests check that their own objects go.
      'env': test_env + {'ASAN_OPTIONS': window ? 'detect_leaks=0' : options.get('asan', '')},
      'priority': window ? 1 : 0,
      'protocol': 'tap',
      'timeout': 400,
    }

    if kind == 'test'
      test(name, command, kwargs: settings)
    else
      benchmark(name, command, kwargs: settings)
    endif
  endforeach
endforeach

subdir('fuzz')

desktop_file_validate = find_program('desktop-file-validate', required: false)
if desktop_file_validate.found()
  test('desktop-file', desktop_file_validate, args: desktop_file)
endif
