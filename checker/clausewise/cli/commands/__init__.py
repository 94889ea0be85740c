"""A module for each command, named as the command in it. Each imports what is heavy only when it runs."""
