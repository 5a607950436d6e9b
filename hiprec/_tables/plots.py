"""The plots, under the name by which the audit imports them."""

from hiprec._files.writing.plots import PLOT_PRECISION, Axes, Series, check_plot_file, draw

__all__ = ["PLOT_PRECISION", "Axes", "Series", "check_plot_file", "draw"]
