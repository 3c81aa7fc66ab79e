core_sources += files(
  'candidates.c',
  'causes.c',
  'comparison.c',
  'differences.c',
  'explain.c',
  'moves.c',
  'reasons.c',
  'remedies.c',
  'replay.c',
  'roll.c',
  'room.c',
  'scenarios.c',
  'stress.c',
  'variant.c',
)
subdir('methods')
