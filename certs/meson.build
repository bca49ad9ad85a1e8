subdir('assumptions')
subdir('format')
subdir('rules')
subdir('audit')
