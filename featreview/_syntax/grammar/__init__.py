"""Translation into English with a factorized grammar (Shen, Zhang, Matsoukas, Xu and Weischedel).

grammar = training.train(pairs)
decoder.Decoder(grammar).translate(["john", "hate", "mary", "fun_q"]).text
"""
