"""From draft to law: editing, checking and publishing. Uses quotes and all below them."""
