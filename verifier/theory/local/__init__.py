"""What happens near an equilibrium: linearisation and normal forms."""
