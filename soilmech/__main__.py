from soilmech.cli import main

main()
