# For `course book`, which stages the lessons beside these pages and then runs Jupyter Book.
title: Structural analysis, live
author: ""
copyright: ""
only_build_toc_files: true
execute:
  execute_notebooks: "off"
parse:
  myst_enable_extensions: [dollarmath, deflist]
html:
  use_multitoc_numbering: false
sphinx:
  recursive_update: true
  config:
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    mathjax_path: mathjax/tex-chtml.js
    html_copy_source: false
    html_show_copyright: false
    html_context:
      default_mode: light
    html_theme_options:
      use_download_button: false
      use_fullscreen_button: false
      navbar_persistent: []
      footer_content_items: [extra-footer.html]
      extra_footer: The lessons are under CC BY 4.0, and the code under the MIT licence.
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: a11y-high-contrast-dark
