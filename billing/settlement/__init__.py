"""What the state owes each licensee in subsidy, and is owed in levies. Uses oversight's tallies."""
