# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains and measures the networks that find the breathing rate and the heart rate."""
