"""Sheet layouts, truss typologies, and how a truss is cut, braced and connected."""
