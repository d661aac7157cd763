format: jb-book
root: index
parts:
  - caption: Start
    chapters:
      - file: notebooks/0_start_here
      - file: site
      - file: installing
  - caption: 1 Energy theorems
    chapters: [glob: notebooks/1_energy/*]
  - caption: 2 Trusses
    chapters: [glob: notebooks/2_trusses/*]
  - caption: 3 Beams
    chapters: [glob: notebooks/3_beams/*]
  - caption: 4 Transfer matrices
    chapters: [glob: notebooks/4_transfer_matrices/*]
  - caption: 5 Curved spans
    chapters: [glob: notebooks/5_curved_spans/*]
  - caption: 6 Fredholm equations
    chapters: [glob: notebooks/6_fredholm/*]
  - caption: 7 Capstone
    chapters: [glob: notebooks/7_capstone/*]
  - caption: Formula sheets
    chapters: [glob: formulas/*]
  - caption: Reference
    chapters:
      - file: conventions
      - file: library
      - file: interface
      - file: limits
      - file: glossary
      - file: sources
  - caption: For teachers
    chapters:
      - file: teaching
      - file: grading
      - file: hosting
  - caption: For maintainers
    chapters:
      - file: authoring
      - file: developing
      - file: speed
