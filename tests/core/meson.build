foreach name : ['cli', 'file', 'lotw', 'model', 'rules', 'solve']
  core_tests += {name: files('test-@0@.c'.format(name))}
endforeach
