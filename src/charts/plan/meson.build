core_sources += files(
  'capacity-charts.c',
  'catalogue.c',
  'cost-charts.c',
  'days.c',
  'heat-map.c',
  'roster.c',
  'slides.c',
  'stock-charts.c',
  'summary-chart.c',
  'workforce-charts.c',
)
