foreach name : ['document', 'recovery', 'window']
  window_tests += {name: files('test-@0@.c'.format(name))}
endforeach
