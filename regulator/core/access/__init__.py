"""What each role may do and see. Models declare it, so it uses none of them."""
