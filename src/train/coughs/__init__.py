# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains and measures the cough counter."""
