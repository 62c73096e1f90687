widget_sources += files(
  'advice-view.c',
  'bottleneck-bar.c',
  'buffer-panel.c',
  'latency-panel.c',
)
