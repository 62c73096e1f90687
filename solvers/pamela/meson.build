subdir('bound')
subdir('common')
subdir('simulation')
subdir('symbolic')
