project_checks = find_program('test_project.py')
foreach name : ['Layers', 'Translations', 'Metadata', 'Manual', 'Install']
  test('project-' + name.to_lower(), project_checks, args: name, suite: 'project', timeout: 120,
    env: {'LW_BUILD_ROOT': meson.project_build_root()},
    depends: installed_targets)
endforeach
