version: 1
page: { format: a4, margin: 10mm }
generator: lines
families:
  - { direction: horizontal, law: log10, decades: 4, base_spacing: 50mm }
  - { direction: vertical, law: log10, decades: 3, base_spacing: 50mm }
