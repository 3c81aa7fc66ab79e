subdir('mip')
subdir('search')
subdir('bounds')
subdir('formulations')
