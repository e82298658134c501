"""The statistics behind the charts, with no reading of files and no drawing."""
