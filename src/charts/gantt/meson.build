core_sources += files(
  'cursor.c',
  'describe.c',
  'draw.c',
  'drop.c',
  'gantt-chart.c',
  'gantt.c',
  'labels.c',
  'lots.c',
  'marks.c',
  'ruler.c',
  'viewport.c',
)
