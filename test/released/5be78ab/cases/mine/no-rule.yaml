title: A link error that no rule expects
