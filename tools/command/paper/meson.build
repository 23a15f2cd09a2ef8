paper_sources = files(
  'completion.c',
  'fields.c',
  'folder.c',
  'paper.c',
  'ratios.c',
  'sheet.c',
  'study.c',
  'values.c',
  'zeros.c',
)
