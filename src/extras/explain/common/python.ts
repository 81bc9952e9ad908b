// Names the commands that belong to a Python environment.

/** Matches the commands that a virtual environment replaces, such as `python3.12` and `pip`. */
export const PYTHON_OR_PIP = /^(python|pip)[\d.]*(\.exe)?$/i;
