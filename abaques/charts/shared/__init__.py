"""Options, phrases and sheets that several families of charts use."""
