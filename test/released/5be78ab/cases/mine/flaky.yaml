title: Another line in each run
