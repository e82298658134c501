"""Works out what each column of life data holds."""
