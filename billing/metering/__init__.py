"""The rules that every reading passes, whether it comes alone or among a million."""
