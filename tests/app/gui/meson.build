gui_tests += [
  'app/gui/test-advice.c',
  'app/gui/test-draw-examples.c',
  'app/gui/test-german.c',
  'app/gui/test-help.c',
  'app/gui/test-import.c',
  'app/gui/test-main-job.c',
  'app/gui/test-program.c',
  'app/gui/test-schematic.c',
  'app/gui/test-window-files.c',
  'app/gui/test-window-pending.c',
  'app/gui/test-window-recovery.c',
  'app/gui/test-window.c',
]
