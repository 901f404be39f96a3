from featreview._site.cli import main

main()
