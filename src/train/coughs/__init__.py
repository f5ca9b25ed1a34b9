# SPDX-License-Identifier: GPL-3.0-or-later
"""Training and measuring the cough counter. Run a module from src/train with `python -m`."""
