subdir('edit')
subdir('generate')
