"""From the keywords of a picture to the colour and the size of each node and edge."""
