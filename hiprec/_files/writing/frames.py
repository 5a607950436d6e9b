"""`data_frame` has moved."""

from hiprec._files.writing.for_programs import data_frame as data_frame
