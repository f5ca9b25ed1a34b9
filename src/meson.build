includes = include_directories('.', '..', '../data/model')

# The network's inner loop, once for each instruction set. The choice is made at run time.
kernel_flags = {'plain': []}
if host_machine.cpu_family() == 'x86_64'
  kernel_flags += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mfma']}
endif

kernels = []
foreach name, flags : kernel_flags
  kernels += static_library(f'kernel-@name@', 'dsp/kernel.c',
    c_args: [f'-DKERNEL_NAME=aus_kernel_@name@', '-ffp-contract=fast', flags],
    override_options: ['optimization=3'],
    include_directories: includes,
    dependencies: core_deps,
  )
endforeach

# The loops over samples are worth vectorising.
signal_lib = static_library('auscult-signal',
  'dsp/fifo.c',
  'dsp/filter.c',
  'dsp/framer.c',
  'dsp/inference.c',
  'dsp/network.c',
  'dsp/resampler.c',
  'dsp/spectrogram.c',
  'dsp/spectrum.c',
  'dsp/statistics.c',

  'analysis/analyser.c',
  'analysis/analysis.c',
  'analysis/breaths.c',
  'analysis/classic-crackles.c',
  'analysis/classic-detector.c',
  'analysis/classic-wheezes.c',
  'analysis/crackle-picker.c',
  'analysis/features.c',
  'analysis/finding.c',
  'analysis/learned-detector.c',
  'analysis/model.c',
  'analysis/position.c',
  'analysis/scores.c',
  'analysis/signal-check.c',
  'analysis/verdicts.c',
  'analysis/wheeze-tracer.c',
  model_resources,

  link_with: kernels,

  c_args: cc.get_supported_arguments('-fno-math-errno', '-fno-trapping-math'),
  override_options: ['optimization=3'],
  include_directories: includes,
  dependencies: core_deps,
)

# Everything that is not a face on it. It holds no GTK.
core_lib = static_library('auscult-core',
  'input/file-source.c',
  'input/live-source.c',
  'input/microphone.c',
  'input/ratio-table.c',
  'input/replay.c',
  'input/ring.c',
  'input/sound-card.c',
  'input/sound-file.c',
  'input/source.c',
  'input/synth.c',
  'input/text.c',

  'library/analyses.c',
  'library/audio-codec.c',
  'library/audio.c',
  'library/birth-date.c',
  'library/dates.c',
  'library/library.c',
  'library/patient.c',
  'library/query.c',
  'library/recording.c',
  'library/schema.c',
  'library/search-key.c',
  'library/session.c',

  'session/analyse.c',
  'session/demo.c',
  'session/examination.c',
  'session/import.c',
  'session/intake.c',
  'session/player.c',
  'session/recorder.c',
  'session/take-writer.c',
  'session/take.c',

  'report/accuracy.c',
  'report/canvas.c',
  'report/chest-map.c',
  'report/colour-map.c',
  'report/export.c',
  'report/json-writer.c',
  'report/json.c',
  'report/marks.c',
  'report/pdf.c',
  'report/plot.c',
  'report/score-bar.c',
  'report/summary-page.c',
  'report/words.c',

  link_with: signal_lib,
  include_directories: includes,
  dependencies: core_deps,
)

core_dep = declare_dependency(
  link_with: core_lib,
  include_directories: includes,
  dependencies: core_deps,
)

cli = executable('auscult-cli',
  'cli/analyze.c',
  'cli/batch.c',
  'cli/command.c',
  'cli/devices.c',
  'cli/export.c',
  'cli/info.c',
  'cli/main.c',
  'cli/patient.c',
  'cli/record.c',
  'cli/score.c',
  'cli/session.c',
  'cli/show.c',
  dependencies: core_dep,
  install: true,
)

executable('auscult-dump-features', 'train/dump-features.c', dependencies: core_dep)

# The tests open the same window as the program does.
app_lib = static_library('auscult-app',
  'app/application.c',
  'app/file-dialog.c',
  'app/job.c',
  'app/messages.c',
  'app/settings.c',
  'app/window.c',
  'app/patients/birth-date-field.c',
  'app/patients/patient-dialog.c',
  'app/patients/patient-view.c',
  'app/patients/patients-page.c',
  'app/record/importer.c',
  'app/record/live-panel.c',
  'app/record/record-page.c',
  'app/record/source-picker.c',
  'app/record/take-bar.c',
  'app/record/take-keys.c',
  'app/review/playback.c',
  'app/review/recording-card.c',
  'app/review/review-page.c',
  'app/review/score-card.c',
  'app/widgets/chest-view.c',
  'app/widgets/legend.c',
  'app/widgets/patient-title.c',
  'app/widgets/plot-view.c',
  'app/widgets/widget-canvas.c',
  ui_resources,
  dependencies: [core_dep, gui_deps],
)

app_dep = declare_dependency(link_whole: app_lib, dependencies: [core_dep, gui_deps])

app = executable('auscult', 'app/main.c', dependencies: app_dep, install: true)
