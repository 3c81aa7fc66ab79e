core_sources += files(
  'axis.c',
  'bars.c',
  'canvas.c',
  'chart.c',
  'curves.c',
  'histogram.c',
  'image.c',
  'legend.c',
  'matrix.c',
  'panels.c',
  'text.c',
  'theme.c',
)

subdir('gantt')
subdir('plan')
