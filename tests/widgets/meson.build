unit_tests += [
  'widgets/paint/test-picture.c',
  'widgets/paint/test-plot.c',
  'widgets/paint/test-routed.c',
  'widgets/paint/test-scale.c',
  'widgets/paint/test-scene.c',
  'widgets/paint/test-schematic.c',
  'widgets/paint/test-study-plot.c',
  'widgets/paint/test-tracks.c',
]
gui_tests += [
  'widgets/canvas/test-canvas-keys.c',
  'widgets/canvas/test-canvas-routing.c',
  'widgets/canvas/test-canvas-view.c',
  'widgets/canvas/test-canvas.c',
  'widgets/dialogs/test-dialogs-input.c',
  'widgets/dialogs/test-dialogs-routing.c',
  'widgets/dialogs/test-dialogs-sidebar.c',
  'widgets/dialogs/test-dialogs.c',
  'widgets/plots/test-plots.c',
  'widgets/table/test-table.c',
  'widgets/timeline/test-timeline.c',
  'widgets/workspace/test-workspace.c',
]
